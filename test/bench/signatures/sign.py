"""Writes files that pyHanko has signed into a folder: sound ones, ones altered in place, and ones saved again later."""
import datetime, io, re, sys
from pathlib import Path

from asn1crypto import keys, x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator.registry import SimpleCertificateStore

folder = Path(sys.argv[1])
DER, NOW = serialization.Encoding.DER, datetime.datetime.now(datetime.timezone.utc)
new_rsa = lambda: rsa.generate_private_key(65537, 2048)


def certify(name, key, issuer=None, ca=False):
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer_key, issuer_name = (issuer[0], issuer[1].subject) if issuer else (key, subject)
    day = datetime.timedelta(1)
    builder = x509.CertificateBuilder(issuer_name, subject, key.public_key(), x509.random_serial_number(), NOW - day, NOW + day)
    builder = builder.add_extension(x509.BasicConstraints(ca, None), True)
    builder = builder.add_extension(x509.KeyUsage(True, True, False, False, False, ca, ca, False, False), True)
    return key, builder.sign(issuer_key, hashes.SHA256())


root = certify("Root", new_rsa(), ca=True)
middle = certify("Middle", new_rsa(), root, ca=True)
(folder / "root.pem").write_bytes(root[1].public_bytes(serialization.Encoding.PEM))
as_asn1 = lambda pair: asn1_x509.Certificate.load(pair[1].public_bytes(DER))
key_of = lambda pair: keys.PrivateKeyInfo.load(pair[0].private_bytes(DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()))
store = SimpleCertificateStore.from_certs([as_asn1(middle)])
alice = certify("Alice Signer", new_rsa(), middle)


def sign(pdf, pair=alice, field="One", pss=False, password=None, **meta):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if password:
        writer.encrypt(password)
    signer = signers.SimpleSigner(as_asn1(pair), key_of(pair), store, prefer_pss=pss)
    return signers.sign_pdf(writer, signers.PdfSignatureMetadata(field, reason="Approved", **meta), signer).getvalue()


def save(pdf, change):
    writer, out = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    change(writer)
    writer.write(out)
    return out.getvalue()


def on_page(key, make):
    def change(writer):
        page = writer.find_page_for_modification(0)[0]
        page.get_object()[key] = make(writer, page.get_object())
        writer.mark_update(page)
    return change


def in_signature(key, value):
    def change(writer):
        signature = writer.root["/AcroForm"]["/Fields"][0].raw_get("/V")
        signature.get_object()[key] = value
        writer.mark_update(signature)
    return change


plain = (folder / "plain.in").read_bytes()
signed = sign(plain)
pades = sign(plain, subfilter=fields.SigSeedSubFilter.PADES)
curve = sign(plain, certify("Erin", ec.generate_private_key(ec.SECP256R1()), middle))
stamper = signers.PdfTimeStamper(timestamps.DummyTimeStamper(as_asn1(alice), key_of(alice), store))
stamped = stamper.timestamp_pdf(IncrementalPdfFileWriter(io.BytesIO(plain)), "sha256").getvalue()
range_of = lambda pdf: re.search(rb"/ByteRange ?\[ ?0 (\d+) (\d+) (\d+) ?\]", pdf)
gap_start, gap_end, tail = map(int, range_of(signed).groups())
blob = bytes.fromhex(signed[gap_start + 1 : gap_end - 1].decode())
length = 4 + int.from_bytes(blob[2:4], "big")
with_blob = lambda new: signed[: gap_start + 1] + new.ljust(len(blob), b"\0").hex().encode() + signed[gap_end - 1 :]
flip = lambda at: with_blob(blob[:at] + bytes([blob[at] ^ 1]) + blob[at + 1 :])
with_range = lambda *numbers: signed.replace(range_of(signed)[0], (b"/ByteRange[%d %d %d %d]" % numbers).ljust(len(range_of(signed)[0])))
cheat = lambda pdf: pdf.replace(b"Pay 100", b"Pay 900")
other = sign(cheat(plain))
name = generic.NameObject
note = generic.DictionaryObject({name("/Subtype"): name("/Text"), name("/Rect"): generic.ArrayObject(map(generic.NumberObject, [9, 9, 30, 30]))})

files = {
    "sound-rsa": signed,
    "sound-pades": pades,
    "sound-sha512": sign(plain, md_algorithm="sha512"),
    "sound-pss": sign(plain, pss=True),
    "sound-ecdsa": curve,
    "sound-ed25519": sign(plain, certify("Eddie", ed25519.Ed25519PrivateKey.generate(), middle)),
    "sound-certified": sign(plain, certify=True),
    "sound-twice": sign(signed, field="Two"),
    "sound-encrypted": sign((folder / "encrypted.in").read_bytes(), password="owner"),
    "sound-timestamp": stamped,
    "altered-text": cheat(signed),
    "altered-text-pades": cheat(pades),
    "altered-text-ecdsa": cheat(curve),
    "altered-text-twice": cheat(sign(signed, field="Two")),
    "altered-text-timestamp": cheat(stamped),
    "altered-header": signed.replace(b"%PDF-1.7", b"%PDF-1.6"),
    "altered-page-size": signed.replace(b"612 792", b"612 692"),
    "altered-reason": signed.replace(b"Approved", b"Rejected"),
    "altered-last-byte": signed[:-1] + b" ",
    "altered-signature": flip(length - 5),
    "altered-digest": flip(blob.index(bytes.fromhex("2a864886f70d010904")) + 20),
    "altered-signing-time": flip(blob.index(bytes.fromhex("2a864886f70d010905")) + 24),
    "altered-key": flip(blob.index(alice[0].public_key().public_numbers().n.to_bytes(256, "big")) + 100),
    "altered-certificate": with_blob(blob.replace(b"Alice Signer", b"Alice Forger")),
    "altered-padding": flip(length + 8),
    "altered-blank": with_blob(b""),
    "altered-cut-signature": with_blob(blob[: length // 2]),
    "altered-other-signature": with_blob(bytes.fromhex(other[gap_start + 1 : gap_end - 1].decode())),
    "altered-short-range": with_range(0, gap_start, gap_end, tail - 9),
    "altered-late-start": with_range(9, gap_start - 9, gap_end, tail),
    "altered-wide-gap": with_range(0, gap_start - 9, gap_end, tail),
    "altered-later-signature": save(signed, in_signature("/Contents", generic.ByteStringObject(b"\x30\x00"))),
    "later-content": save(signed, on_page("/Contents", lambda writer, _: writer.add_object(generic.StreamObject(stream_data=b"0 0 99 99 re f")))),
    "later-rotation": save(signed, on_page("/Rotate", lambda *_: generic.NumberObject(90))),
    "later-note": save(signed, on_page("/Annots", lambda writer, page: generic.ArrayObject([*page["/Annots"], writer.add_object(note)]))),
    "later-reason": save(signed, in_signature("/Reason", generic.TextStringObject("Rejected"))),
    "later-junk": signed + b"% more\n",
}
for file, content in files.items():
    (folder / f"{file}.pdf").write_bytes(content)
