description: Broad types, such as Image or Sound, that belong in a type field and not in format.
terms: [audio, image, object, sound, text]
expand:
  - "{moving image, movingimage, still image, stillimage}"
  - "{interactive resource, interactiveresource, physical object, physicalobject}"
