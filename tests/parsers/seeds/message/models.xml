<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xml:base="urn:t/">
<CreateKB kb="k"/>
<Tell kb="k"><o:ClassAssertion><o:Class IRI="A"/><o:NamedIndividual IRI="a"/></o:ClassAssertion></Tell>
<Set kb="k" key="semantics"><Literal>circumscription</Literal></Set>
<s:GetMinimalModels kb="k" limit="2"/>
</RequestMessage>
