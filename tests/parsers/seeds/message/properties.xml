<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:SymmetricObjectProperty><o:ObjectProperty IRI="p"/></o:SymmetricObjectProperty></Tell>
<GetAllObjectProperties kb="k"/>
<GetAllAnnotationProperties kb="k"/>
<GetSubObjectProperties kb="k"><o:ObjectProperty IRI="p"/></GetSubObjectProperties>
<GetSuperObjectProperties kb="k"><o:ObjectProperty IRI="p"/></GetSuperObjectProperties>
<GetEquivalentObjectProperties kb="k"><o:ObjectProperty IRI="p"/></GetEquivalentObjectProperties>
<GetDisjointObjectProperties kb="k"><o:ObjectProperty IRI="p"/></GetDisjointObjectProperties>
<GetSubObjectPropertyHierarchy kb="k"><o:ObjectProperty IRI="p"/></GetSubObjectPropertyHierarchy>
<s:GetSubObjectProperties kb="k"><o:ObjectProperty IRI="p"/></s:GetSubObjectProperties>
<s:GetSuperObjectProperties kb="k"><o:ObjectProperty IRI="p"/></s:GetSuperObjectProperties>
<s:GetEquivalentObjectProperties kb="k"><o:ObjectProperty IRI="p"/></s:GetEquivalentObjectProperties>
<s:GetDisjointObjectProperties kb="k"><o:ObjectProperty IRI="p"/></s:GetDisjointObjectProperties>
<s:GetSubObjectPropertyHierarchy kb="k"><o:ObjectProperty IRI="p"/></s:GetSubObjectPropertyHierarchy>
<IsObjectPropertySatisfiable kb="k"><o:ObjectProperty IRI="p"/></IsObjectPropertySatisfiable>
</RequestMessage>
