<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:ObjectPropertyAssertion><o:ObjectProperty IRI="p"/><o:NamedIndividual IRI="a"/><o:NamedIndividual IRI="b"/></o:ObjectPropertyAssertion></Tell>
<GetObjectPropertyTargets kb="k"><o:ObjectProperty IRI="p"/><o:NamedIndividual IRI="a"/></GetObjectPropertyTargets>
<GetFlattenedObjectPropertySources kb="k"><o:ObjectProperty IRI="p"/><o:NamedIndividual IRI="a"/></GetFlattenedObjectPropertySources>
<GetFlattenedObjectPropertyTargets kb="k" negative="true"><o:ObjectProperty IRI="p"/><o:NamedIndividual IRI="b"/></GetFlattenedObjectPropertyTargets>
<GetObjectPropertySources kb="k" negative="true"><o:ObjectProperty IRI="p"/><o:NamedIndividual IRI="b"/></GetObjectPropertySources>
<GetObjectPropertiesOfSource kb="k"><o:NamedIndividual IRI="a"/></GetObjectPropertiesOfSource>
<GetObjectPropertiesOfTarget kb="k"><o:NamedIndividual IRI="a"/></GetObjectPropertiesOfTarget>
<GetObjectPropertiesBetween kb="k"><o:NamedIndividual IRI="a"/><o:NamedIndividual IRI="b"/></GetObjectPropertiesBetween>
</RequestMessage>
