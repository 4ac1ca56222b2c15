"""A daemon of the benchmark's own, and OWLlink requests to it."""

import http.client
import re
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from measure import Command

KB = 'kb="urn:bench"'
CREATE = f"<CreateKB {KB}/>"
COST = f"<s:GetCost {KB}/>"
OPEN = (
    b'<RequestMessage xmlns="http://www.owllink.org/owllink#" xmlns:s="urn:scops:owllink#"'
    b' xmlns:o="http://www.w3.org/2002/07/owl#" xmlns:r="http://www.owllink.org/ext/retraction#">'
)


class NoAnswer(Exception):
    """The daemon reported an error or died."""


@dataclass
class Reply:
    seconds: float
    message: ElementTree.Element

    def values(self, attribute: str) -> list[str]:
        return [it.attrib[attribute] for it in self.message.iter() if attribute in it.attrib]


@dataclass
class Daemon:
    pid: int
    address: str
    # The seconds until it listened.
    startup: float

    def ask(self, requests: str | bytes) -> Reply:
        content = requests.encode() if isinstance(requests, str) else requests
        body = OPEN + content + b"</RequestMessage>"
        connection = http.client.HTTPConnection(self.address)
        start = time.perf_counter()
        connection.request("POST", "/", body)
        text = connection.getresponse().read()
        reply = Reply(time.perf_counter() - start, ElementTree.fromstring(text))
        connection.close()
        for error in reply.values("error"):
            raise NoAnswer(error[:120])
        return reply

    def megabytes(self) -> float:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


@contextmanager
def serve(binary: Path, options: Command, limit: float) -> Iterator[Daemon]:
    """Raises TimeoutError if the daemon is still needed after `limit` seconds."""
    command: Command = [binary, "serve", "--listen", "127.0.0.1:0", *options]
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as child:
        timer = threading.Timer(limit, child.kill)
        timer.start()
        try:
            line = child.stdout.readline() if child.stdout else ""
            if not line:
                raise ConnectionError("the daemon did not start")
            yield Daemon(child.pid, line.split("/")[2], time.perf_counter() - start)
        except (ConnectionError, http.client.HTTPException) as error:
            if time.perf_counter() - start >= limit:
                raise TimeoutError from error
            raise NoAnswer(str(error)) from error
        finally:
            timer.cancel()
            child.kill()


def owl_xml(text: str, namespace: str = "") -> str:
    """Functional syntax as OWL/XML, for the few forms in the generated data and queries."""
    prefixes = {
        "": namespace,
        "scops": "urn:scops:vocab#",
        "xsd": "http://www.w3.org/2001/XMLSchema#",
    }

    def full(name: str) -> str:
        prefix, _, local = name.partition(":")
        return name[1:-1] if name.startswith("<") else prefixes[prefix] + local

    parts = []
    # Each open form, with the number of its operands so far.
    forms: list[tuple[str, int]] = [("", 0)]
    for token in re.findall(r"\w+\(|\)|[^\s()]+", text):
        form, position = forms[-1]
        if token.endswith("("):
            forms[-1] = form, position + (token != "Annotation(")
            forms.append((token[:-1], 0))
            parts.append("" if token[:-1] in ENTITIES else f"<o:{token[:-1]}>")
        elif token == ")":
            parts.append("" if forms.pop()[0] in ENTITIES else f"</o:{form}>")
        elif token.startswith('"'):
            value, _, datatype = token[1:].partition('"')
            typed = f' datatypeIRI="{full(datatype[2:])}"' if datatype else ""
            parts.append(f"<o:Literal{typed}>{value}</o:Literal>")
        else:
            forms[-1] = form, position + 1
            parts.append(f'<o:{entity_kind(form, position)} IRI="{full(token)}"/>')
    return "".join(parts)


ENTITIES = ("Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual")


def entity_kind(form: str, position: int) -> str:
    if form in ENTITIES:
        return form
    if form == "Annotation":
        return "AnnotationProperty"
    if form == "SameIndividual" or (position > 0 and form.endswith("Assertion")):
        return "NamedIndividual"
    if "DataProperty" in form:
        return "Datatype" if position > 0 else "DataProperty"
    if form.endswith(("ValuesFrom", "Domain", "Range")):
        return "Class" if position > 0 else "ObjectProperty"
    return "ObjectProperty" if "ObjectPropert" in form else "Class"
