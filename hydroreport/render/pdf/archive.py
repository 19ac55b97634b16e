"""What makes the file a PDF/A-3b. It holds no date of its making."""

import hashlib
import io
import re
from collections.abc import Mapping
from html import escape
from pathlib import PurePosixPath

import pikepdf
from pikepdf import Array, Dictionary, Name, Pdf

from hydroreport.document.model import Document
from hydroreport.render import fonts

_FIXED_DATE = "D:20000101000000Z"
# Not the system's table, which differs between machines.
_MEDIA_TYPES = {
    ".bib": "text/x-bibtex",
    ".css": "text/css",
    ".csv": "text/csv",
    ".html": "text/html",
    ".inp": "text/plain",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".json": "application/json",
    ".md": "text/markdown",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".toml": "application/toml",
    ".txt": "text/plain",
}
_METADATA = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/">
<pdfaid:part>3</pdfaid:part>
<pdfaid:conformance>B</pdfaid:conformance>
{}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>"""
_PROPERTIES = {
    "/Title": '<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt></dc:title>',
    "/Author": "<dc:creator><rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq></dc:creator>",
    "/Keywords": "<pdf:Keywords>{}</pdf:Keywords>",
    "/Creator": "<xmp:CreatorTool>{}</xmp:CreatorTool>",
    "/Producer": "<pdf:Producer>{}</pdf:Producer>",
}


def save(pdf: Pdf, document: Document, attachments: Mapping[str, bytes]) -> bytes:
    """The bytes of the PDF, with its metadata, colour profile and attachments."""
    _describe(pdf, document)
    _attach(pdf, attachments)
    profile = fonts.package_file("weasyprint", "pdf/sRGB2014.icc").read_bytes()
    intent = Dictionary(Type=Name.OutputIntent, S=Name.GTS_PDFA1, OutputConditionIdentifier="sRGB")
    intent.DestOutputProfile = pdf.make_stream(profile, N=3)
    pdf.Root.OutputIntents = Array([intent])
    pdf.Root.Lang = "fr"
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    if document.style.two_sided:
        pdf.Root.PageLayout = Name.TwoPageRight
    for item in pdf.objects:
        if isinstance(item, pikepdf.Stream) and "/Interpolate" in item:
            del item["/Interpolate"]
    output = io.BytesIO()
    pdf.save(
        output,
        force_version="1.7",
        deterministic_id=True,
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return output.getvalue()


def _describe(pdf: Pdf, document: Document) -> None:
    cover = document.cover
    texts = cover.title, ", ".join(cover.authors), ", ".join(document.keywords)
    properties = []
    for key, text in zip(_PROPERTIES, (*texts, "hydroreport", "WeasyPrint"), strict=True):
        if text := re.sub("[\x00-\x1f\ufffe\uffff]", " ", text).strip():
            pdf.docinfo[key] = text
            properties.append(_PROPERTIES[key].format(escape(text)))
    packet = _METADATA.format("\n".join(properties)).encode()
    pdf.Root.Metadata = pdf.make_stream(packet, Type=Name.Metadata, Subtype=Name.XML)


def _attach(pdf: Pdf, attachments: Mapping[str, bytes]) -> None:
    if not attachments:
        return
    tree, files = pikepdf.NameTree.new(pdf), []
    for name, data in sorted(attachments.items()):
        media_type = _MEDIA_TYPES.get(
            PurePosixPath(name).suffix.lower(), "application/octet-stream"
        )
        checksum = hashlib.md5(data, usedforsecurity=False).digest()
        stream = pdf.make_stream(data, Type=Name.EmbeddedFile, Subtype=Name(f"/{media_type}"))
        stream.Params = Dictionary(Size=len(data), ModDate=_FIXED_DATE, CheckSum=checksum)
        file = Dictionary(Type=Name.Filespec, F=name, UF=name, EF=Dictionary(F=stream, UF=stream))
        file.AFRelationship = Name.Data if media_type == "application/json" else Name.Source
        files.append(pdf.make_indirect(file))
        tree[name] = files[-1]
    pdf.Root.Names = Dictionary(EmbeddedFiles=tree.obj)
    pdf.Root.AF = Array(files)
