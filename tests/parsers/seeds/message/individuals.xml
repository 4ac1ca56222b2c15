<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:ClassAssertion><o:Class IRI="A"/><o:NamedIndividual IRI="a"/></o:ClassAssertion></Tell>
<Realize kb="k"/>
<GetAllIndividuals kb="k"/>
<s:GetAllTypes kb="k" groupSame="1"/>
<GetInstances kb="k" direct="true"><o:Class IRI="A"/></GetInstances>
<GetFlattenedInstances kb="k" direct="true"><o:Class IRI="A"/></GetFlattenedInstances>
<GetFlattenedTypes kb="k"><o:NamedIndividual IRI="a"/></GetFlattenedTypes>
<GetSameIndividuals kb="k"><o:NamedIndividual IRI="a"/></GetSameIndividuals>
<GetDifferentIndividuals kb="k"><o:NamedIndividual IRI="a"/></GetDifferentIndividuals>
<GetFlattenedDifferentIndividuals kb="k"><o:NamedIndividual IRI="a"/></GetFlattenedDifferentIndividuals>
<s:GetPropertyValues kb="k"><o:NamedIndividual IRI="a"/></s:GetPropertyValues>
</RequestMessage>
