<?xml version="1.0" encoding="UTF-8"?>
<!-- Questions to the daemon that `make run` starts, which holds zoo.ofn as urn:example:zoo. -->
<RequestMessage xmlns="http://www.owllink.org/owllink#"
                xmlns:owl="http://www.w3.org/2002/07/owl#"
                xmlns:s="urn:scops:owllink#">
  <!-- How much weight has to be given up? -->
  <s:GetCost kb="urn:example:zoo"/>
  <!-- Who flies? -->
  <GetFlattenedInstances kb="urn:example:zoo">
    <owl:Class IRI="http://example.org/zoo#Flier"/>
  </GetFlattenedInstances>
  <!-- Is Nox a bird? -->
  <IsEntailed kb="urn:example:zoo">
    <owl:ClassAssertion>
      <owl:Class IRI="http://example.org/zoo#Bird"/>
      <owl:NamedIndividual IRI="http://example.org/zoo#nox"/>
    </owl:ClassAssertion>
  </IsEntailed>
</RequestMessage>
