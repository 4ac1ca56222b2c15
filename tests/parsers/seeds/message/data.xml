<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:DataPropertyAssertion><o:DataProperty IRI="d"/><o:NamedIndividual IRI="a"/><o:Literal>1</o:Literal></o:DataPropertyAssertion></Tell>
<GetAllDataProperties kb="k"/>
<GetAllDatatypes kb="k"/>
<GetSubDataProperties kb="k"><o:DataProperty IRI="d"/></GetSubDataProperties>
<GetSuperDataProperties kb="k"><o:DataProperty IRI="d"/></GetSuperDataProperties>
<GetEquivalentDataProperties kb="k"><o:DataProperty IRI="d"/></GetEquivalentDataProperties>
<GetDisjointDataProperties kb="k"><o:DataProperty IRI="d"/></GetDisjointDataProperties>
<GetSubDataPropertyHierarchy kb="k"><o:DataProperty IRI="d"/></GetSubDataPropertyHierarchy>
<IsDataPropertySatisfiable kb="k"><o:DataProperty IRI="d"/></IsDataPropertySatisfiable>
<GetDataPropertyTargets kb="k"><o:DataProperty IRI="d"/><o:NamedIndividual IRI="a"/></GetDataPropertyTargets>
<GetDataPropertySources kb="k"><o:DataProperty IRI="d"/><o:Literal>1</o:Literal></GetDataPropertySources>
<GetFlattenedDataPropertySources kb="k"><o:DataProperty IRI="d"/><o:Literal>1</o:Literal></GetFlattenedDataPropertySources>
<GetDataPropertiesOfSource kb="k" negative="true"><o:NamedIndividual IRI="a"/></GetDataPropertiesOfSource>
<GetDataPropertiesBetween kb="k"><o:NamedIndividual IRI="a"/><o:Literal>1</o:Literal></GetDataPropertiesBetween>
</RequestMessage>
