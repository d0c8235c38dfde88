description: Types and forms, each with one of DLME's ten extended EDM types.
groups:
  3d: [3d]
  cartographic: [cartographic, map]
  collection: [collection]
  dataset: [dataset, digital data, raster digital data, vector digital data]
  image: [image, still image, stillimage, artifact, tactile, three dimensional object]
  interactive resource: [interactive resource]
  software: [software, "software, multimedia"]
  sound: [sound, audio, sound recording, sound recording-musical, sound recording-nonmusical]
  text: [text, manuscript, mixed material, notated music]
  video: [video, moving image]
terms:
  multimedia: [sound, video]
