% a comment
%* a block *% boy("é\"").
p(X, Y) :- DL[Male += boy, hasParent -= q; Male](Y), not DL[; -hasParent](X, Y), X != Y.
:- DL[<urn:A> += boy; <urn:B>](f(X)), boy(X).
#show p/2.
