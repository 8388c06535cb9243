// The types that file-type can answer, so that a rule is checked at start-up without loading it. A test compares the two.
const SUBTYPES = {
  application: `
    avro dicom eps epub+zip gzip java-archive java-vm mxf ogg pdf pgp-encrypted postscript rtf
    vnd.android.package-archive vnd.apache.arrow.file vnd.apache.parquet vnd.google.draco vnd.iccprofile
    vnd.ms-asf vnd.ms-cab-compressed vnd.ms-excel.sheet.macroenabled.12
    vnd.ms-excel.template.macroenabled.12 vnd.ms-fontobject vnd.ms-htmlhelp vnd.ms-outlook
    vnd.ms-powerpoint.presentation.macroenabled.12 vnd.ms-powerpoint.slideshow.macroenabled.12
    vnd.ms-powerpoint.template.macroenabled.12 vnd.ms-word.document.macroenabled.12
    vnd.ms-word.template.macroenabled.12 vnd.oasis.opendocument.graphics
    vnd.oasis.opendocument.graphics-template vnd.oasis.opendocument.presentation
    vnd.oasis.opendocument.presentation-template vnd.oasis.opendocument.spreadsheet
    vnd.oasis.opendocument.spreadsheet-template vnd.oasis.opendocument.text
    vnd.oasis.opendocument.text-template vnd.openxmlformats-officedocument.presentationml.presentation
    vnd.openxmlformats-officedocument.presentationml.slideshow
    vnd.openxmlformats-officedocument.presentationml.template
    vnd.openxmlformats-officedocument.spreadsheetml.sheet
    vnd.openxmlformats-officedocument.spreadsheetml.template
    vnd.openxmlformats-officedocument.wordprocessingml.document
    vnd.openxmlformats-officedocument.wordprocessingml.template vnd.rn-realmedia vnd.sketchup.skp
    vnd.tcpdump.pcap vnd.visio wasm x-7z-compressed x-ace-compressed x-apple-diskimage x-arj x-asar
    x-blender x-bzip2 x-cfb x-compress x-cpio x-deb x-elf x-esri-shape x-ft-windows-registry-hive
    x-google-chrome-extension x-indesign x-jmp-data x-lz4 x-lzh-compressed x-lzip x-mach-binary x-mie
    x-mobipocket-ebook x-ms-regedit x-msdownload x-nintendo-nes-rom x-rar-compressed x-rpm x-shockwave-flash
    x-spss-sav x-sqlite3 x-tar x-unix-archive x-xpinstall x-xz x.apple.alias x.autodesk.fbx x.ms.shortcut
    xml zip zstd`,
  audio: `
    aac aiff amr ape flac midi mp4 mpeg ogg qcelp vnd.dolby.dd-raw wav wavpack x-dsf x-it x-m4a x-ms-asf
    x-musepack x-s3m x-voc x-xm`,
  font: 'collection otf ttf woff woff2',
  image: `
    apng avif bmp bpg flif gif heic heic-sequence heif heif-sequence icns j2c jls jp2 jpeg jpm jpx jxl ktx
    mj2 png tiff vnd.adobe.photoshop vnd.dwg vnd.ms-photo webp x-adobe-dng x-canon-cr2 x-canon-cr3
    x-fujifilm-raf x-icon x-nikon-nef x-olympus-orf x-panasonic-rw2 x-sony-arw x-xcf`,
  model: '3mf gltf-binary stl',
  text: 'calendar vcard vtt',
  video: `
    3gpp 3gpp2 matroska mp1s mp2p mp2t mp4 mpeg ogg quicktime vnd.avi webm x-flv x-m4v x-ms-asf`,
}

export const LIBRARY_TYPES = Object.entries(SUBTYPES).flatMap(([main, subtypes]) =>
  subtypes
    .trim()
    .split(/\s+/)
    .map((subtype) => `${main}/${subtype}`),
)
