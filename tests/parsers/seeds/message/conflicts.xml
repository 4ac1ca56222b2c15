<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:ClassAssertion><o:Annotation><o:AnnotationProperty IRI="urn:scops:vocab#weight"/><o:Literal>2</o:Literal></o:Annotation><o:Class IRI="A"/><o:NamedIndividual IRI="a"/></o:ClassAssertion><o:ClassAssertion><o:Annotation><o:AnnotationProperty IRI="urn:scops:vocab#weight"/><o:Literal>2</o:Literal></o:Annotation><o:ObjectComplementOf><o:Class IRI="A"/></o:ObjectComplementOf><o:NamedIndividual IRI="a"/></o:ClassAssertion></Tell>
<IsKBSatisfiable kb="k"/>
<s:GetWarnings kb="k"/>
<s:GetRepair kb="k"/>
<s:GetProgress kb="k"/>
<s:GetConflicts kb="k" limit="1"/>
<s:GetExplanation kb="k" supports="2"><o:ClassAssertion><o:Class IRI="A"/><o:NamedIndividual IRI="a"/></o:ClassAssertion></s:GetExplanation>
</RequestMessage>
