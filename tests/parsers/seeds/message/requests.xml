<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE m [<!ENTITY t "urn:t#">]>
<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:s="urn:scops:owllink#" xmlns:r="http://www.owllink.org/ext/retraction#">
<GetDescription/><CreateKB kb="k" name="n"><Prefix name="t" fullIRI="&t;"/></CreateKB>
<Set kb="k" key="abbreviatesIRIs"><Literal>true</Literal></Set>
<Tell kb="k"><o:ClassAssertion><o:Class abbreviatedIRI="t:A"/><o:NamedIndividual IRI="&t;a"/></o:ClassAssertion></Tell>
<GetTypes kb="k" direct="true"><o:NamedIndividual IRI="&t;a"/></GetTypes>
<GetDataPropertiesOfLiteral kb="k" negative="false"><o:Literal>1</o:Literal></GetDataPropertiesOfLiteral>
<s:IsPossible kb="k"><o:SubClassOf><o:Class IRI="&t;A"/><o:Class IRI="&t;B"/></o:SubClassOf></s:IsPossible>
<r:Retract kb="k"><o:Declaration><o:Class IRI="&t;A"/></o:Declaration></r:Retract>
<LoadOntologies kb="k"><OntologyIRI IRI="urn:o"/><IRIMapping key="urn:" value="urn:x"/></LoadOntologies>
<s:GetCost kb="k"/><s:Cancel kb="k"/><ReleaseKB kb="k"/></RequestMessage>
