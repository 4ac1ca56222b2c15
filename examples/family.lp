ischildof(john, alex).
boy(john).

hasfather(X, Y) :- DL[Male += boy; Male](Y), DL[; hasParent](X, Y).

% A child that is not known to be adopted has no second parent who may be male.
:- hasfather(X, Y), ischildof(X, Z), Y != Z,
   not DL[; Adopted](X), not DL[Child += boy; -Male](Z).
