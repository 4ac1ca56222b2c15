<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:SubClassOf><o:Class IRI="A"/><o:Class IRI="B"/></o:SubClassOf></Tell>
<Classify kb="k"/>
<GetAllClasses kb="k"/>
<GetKBLanguage kb="k"/>
<IsKBConsistentlyDeclared kb="k"/>
<GetSettings kb="k"/>
<GetPrefixes kb="k"/>
<GetSubClasses kb="k" direct="true"><o:Class IRI="A"/></GetSubClasses>
<GetSuperClasses kb="k" direct="true"><o:Class IRI="A"/></GetSuperClasses>
<GetEquivalentClasses kb="k"><o:Class IRI="B"/></GetEquivalentClasses>
<GetDisjointClasses kb="k"><o:Class IRI="B"/></GetDisjointClasses>
<IsClassSatisfiable kb="k"><o:Class IRI="B"/></IsClassSatisfiable>
<GetSubClassHierarchy kb="k"><o:Class IRI="B"/></GetSubClassHierarchy>
<IsEntailed kb="k"><o:SubClassOf><o:Class IRI="A"/><o:Class IRI="B"/></o:SubClassOf></IsEntailed>
<IsEntailedDirect kb="k"><o:SubClassOf><o:Class IRI="A"/><o:Class IRI="B"/></o:SubClassOf></IsEntailedDirect>
<s:IsEntailed kb="k"><o:SubClassOf><o:Class IRI="A"/><o:Class IRI="B"/></o:SubClassOf></s:IsEntailed>
</RequestMessage>
