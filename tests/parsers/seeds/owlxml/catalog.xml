<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group xml:base="a/">
<uri name="urn:imported" uri="../document"/><rewriteURI uriStartString="urn:" rewritePrefix="./"/></group>
<nextCatalog catalog="catalog-v001.xml"/></catalog>
