description: Terms that describe a digital file rather than the item, such as image/jpeg or PDF.
expand:
  # Media types
  - "application/{pdf, xml}"
  - "audio/mpeg"
  - "image/{jp2, jpeg, jpg, png, tif, tiff}"
  - "text/{doc, html, pdf}"
  - "video/{avi, jpeg, jpeg2000, mpeg}"
  - "video/mp{4, 5, 6, 7, 8, 9, 10, 11, 12}"
  - "charset={iso-8859-1, utf-8, windows-1252}"

  # File formats
  - "{animated gif, djvu, jp2, jpeg, jpeg 2000, jpeg2000, jpg, png, tif, tiff}"
  - "{flac, mp3, mp4, mpg4 h.264, ogg, ogg vorbis, vbr mp3, wave}"
  - "{epub, html, oxps, pdf, postscript, rtf, sgml, wordperfect5.1, xml}"
  - "{gzip, zip, zlib}"

  # Files that the Internet Archive derives from an upload
  - "{abbyy, essentia low} gz"
  - "{additional text, image container} pdf"
  - "{archive bittorrent, djvu xml, djvutxt, jpeg thumb, metadata, scandata}"
  - "single page processed jp2 zip"

  # IANA's application subtypes, without "application/"
  - "{atom, atomcat, atomdeleted, atomsvc, beep, calendar, ccmp, ccxml, cdfx, cea-2018, cellml,
      emma, emotionml, epp, fdt, fhir, geoxacml, gml, held, its, kpml-request, kpml-response, lgr,
      load-control, lost, mads, marcxml, mets, mods, nlsml, pls, problem, provenance, rdf, reginfo,
      shf, smil, soap, sparql-results, spirits-event, tei, thraud, ttml, vcard, voicexml, wsdl,
      xacml, xenc, xhtml, xml-patch, xmpp, xop, xslt, xv}+xml"
  - "xcap-{att, caps, diff, el, error, ns}+xml"
  - "xcon-conference-info{, -diff}+xml"
  - "{activity, calendar, fhir, geo, jf2feed, jose, jrd, json-patch, jwk, jwk-set, ld, problem,
      rdap, reputon, vcard}+json"
  - "{epub+zip, geo+json-seq, soap+fastinfoset}"
  - "mpeg4-{generic, iod, iod-xmt}"
  - "xml-{dtd, external-parsed-entity}"
  - "{activemessage, applefile, atomicmail, batch-smtp, cms, encaprtp, h224, http, hyperstudio,
      javascript, jose, json, json-seq, jwt, link-format, marc, mathematica, mf4, n-quads,
      n-triples, node, octet-stream, pdx, rtploopback, rtx, sparql-query, sql, tnauthlist, trig,
      x-www-form-urlencoded}"

  # Types and sizes that turn up among file formats
  - "{image, interactive resource, moving image, physical object, sound, text}"
  - "{8, 12, 14, 16, 20} pages"
  - "{5 x 7, 8 x 10, 8 x 10 inches, 28 min.}"

# Scanning notes and placeholders
terms:
  - born digital
  - "image/tiff : text/color: 24 bits; 800 ppi, microtek scanmaker 9800xl."
  - "quality=8-bit grayscale, 150 ppi"
  - n/a
  - "no"
  - o
  - "yes"
