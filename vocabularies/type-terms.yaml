description: Common terms that are fit for a type field, each with its broad type.
groups:
  image:
    [cartographic, collodion, color slide, drawing, illumination, image, mixed material,
     monochromatic, negative, notated music, painting, photograph, postcard, poster, print,
     still image, stillimage]
  interactive resource: [electronic resource, online exhibit, video game]
  moving image: [film, motion picture, moving image, movingimage, video]
  physical object:
    [appliance, container, costume, equipment, frame, furniture, jewelry, object, physical object,
     physicalobject, sample book, sculpture, specimen, statue, textile, tool]
  sound: [audio, oral history recording, recording, sound]
  text:
    [article, book, certificate, correspondence, deposition, diaries, diary, document,
     email message, essay, journal, ledger, letter, logs, magazine, manual, manuscript, memorandum,
     pamphlet, periodical, press release, publication, receipt, report, text, transcript, writing,
     written]
