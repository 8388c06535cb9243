import { deflateRawSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { supportedMimeTypes } from 'file-type'
import { defineForm } from 'formvet'
import { afterEach, expect, test, vi } from 'vitest'
import { LIBRARY_TYPES } from '../../src/file-types/library-types.js'
import { SIGNED_TYPES, typesOf } from '../../src/file-types/types-of.js'
import { PNG, runs } from '../support/forms.js'

const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'
const APK = 'application/vnd.android.package-archive'

const join = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)))
const zeros = (count) => Buffer.alloc(count)
const little = (value, size) =>
  Buffer.from(Array.from({ length: size }, (_, at) => (value >>> (8 * at)) & 255))
const box = (name, ...parts) => join(little(8 + join(...parts).length, 4).reverse(), name, ...parts)
const ftyp = (brand, others = '') => box('ftyp', brand, zeros(4), others)
const track = (kind) => box('trak', box('mdia', box('hdlr', zeros(8), kind, zeros(13))))
const mp4 = (...kinds) => join(ftyp('mp42'), box('mdat', zeros(99)), box('moov', ...kinds.map(track)))
const ebml = (kind) =>
  join('\x1AE\xDF\xA3', little(0x83 + kind.length, 1), 'B\x82', little(0x80 + kind.length, 1), kind)
const riff = (kind) => join('RIFF', little(36, 4), kind, zeros(32))
const id3 = (...rest) => join('ID3\x03\0\0\0\0\0\x10', zeros(16), ...rest)

function zip(entries) {
  const [locals, directory] = [[], []]
  let offset = 0
  for (const [name, content] of Object.entries(entries)) {
    const data = deflateRawSync(content)
    const sizes = [little(data.length, 4), little(content.length, 4), little(name.length, 2)]
    const shared = join('\x14\0\0\0\x08\0', zeros(8), ...sizes, zeros(2))
    locals.push(join('PK\x03\x04', shared, name, data))
    directory.push(join('PK\x01\x02\x14\0', shared, zeros(10), little(offset, 4), name))
    offset += locals.at(-1).length
  }
  const [count, listed] = [little(locals.length, 2), join(...directory)]
  return join(
    ...locals,
    listed,
    'PK\x05\x06',
    zeros(4),
    count,
    count,
    little(listed.length, 4),
    little(offset, 4),
    zeros(2),
  )
}

function office(stream) {
  const entry = zeros(128)
  entry[64] = entry.write(stream, 'utf16le') + 2
  entry[66] = 2
  return join('\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1', zeros(504 + 128), entry, zeros(256))
}

const docx = zip({
  '[Content_Types].xml': `<Types><Override PartName="/word/document.xml" ContentType="${DOCX}.main+xml"/></Types>`,
  'word/document.xml': '<document/>',
})

async function passes(bytes, type) {
  const form = defineForm([['f', [['FILE_SIGNATURE', type]]]])
  return (await form.checkAsync({ f: new File([join(bytes)], 'f') })).success
}

afterEach(() => vi.restoreAllMocks())

test.each([
  ['WAV', riff('WAVE'), 'audio/wav audio/x-wav', 'video/*'],
  ['AVI', riff('AVI '), 'video/x-msvideo video/avi', 'audio/*'],
  ['WebM', ebml('webm'), 'video/webm audio/webm video/x-matroska', 'video/mp4'],
  ['Matroska', ebml('matroska'), 'video/x-matroska audio/x-matroska', 'video/webm'],
  ['HEIC', ftyp('heic'), 'image/heic image/heif', 'video/*'],
  ['HEIC under the general brand', ftyp('mif1', 'mif1heic'), 'image/heic image/heif', 'image/avif'],
  ['M4A', ftyp('M4A '), 'audio/x-m4a audio/mp4', 'video/*'],
  ['M4A from a recorder', mp4('soun'), 'audio/x-m4a audio/mp4 video/mp4', 'image/*'],
  ['MP4', mp4('soun', 'vide'), 'video/mp4', 'audio/*'],
  ['old QuickTime', join(box('wide'), box('mdat', zeros(9))), 'video/quicktime', 'audio/*'],
  ['a transport stream', join(...Array(4).fill(join('G', zeros(187)))), 'video/mp2t video/mpeg', 'audio/*'],
  ['MP3', join('\xFF\xFB\x90d', zeros(400)), 'audio/mpeg audio/mp3', 'video/*'],
  ['a padded MP3', id3(zeros(40), '\xFF\xFB\x90d'), 'audio/mpeg', 'video/*'],
  ['a tagged FLAC', id3('fLaC', zeros(40)), 'audio/flac', 'audio/mpeg'],
  ['Opus', join('OggS', zeros(24), 'OpusHead', zeros(9)), 'audio/ogg', 'video/*'],
  ['AIFF', join('FORM', zeros(4), 'AIFF'), 'audio/aiff audio/x-aiff', 'video/*'],
  ['BMP', join('BM', zeros(12), little(40, 4), zeros(40)), 'image/bmp', 'image/png'],
  ['JPEG', '\xFF\xD8\xFF\xE0', 'image/jpeg', 'image/png'],
  ['an icon', join('\0\0\x01\0\x01\0', zeros(16)), 'image/x-icon image/vnd.microsoft.icon', 'font/*'],
  [
    'APNG',
    join(PNG.slice(0, 8), '\0\0\0\rIHDR', zeros(17), '\0\0\0\bacTL', zeros(12)),
    'image/apng image/png',
    'video/*',
  ],
  ['SVG', '<svg xmlns="http://www.w3.org/2000/svg"/>', 'image/svg+xml', 'image/png'],
  [
    'SVG with a prolog',
    '\xEF\xBB\xBF<?xml version="1.0"?>\n<!-- a > b -->\n<!DOCTYPE svg [<!ENTITY a "b">]>\n<svg>',
    'image/svg+xml application/xml text/xml',
    'image/png',
  ],
  ['XML', '<?xml version="1.0"?><html><svg/></html>', 'application/xml', 'image/*'],
  ['JSON', '{"a": [1]}', 'application/json', 'text/*'],
  ['PDF', '%PDF-1.7\n', 'application/pdf', 'image/*'],
  ['PDF after a mark', '\xEF\xBB\xBF%PDF-1.7\n', 'application/pdf', 'image/*'],
  ['EPS', '%!PS-Adobe-3.0 EPSF-3.0\n', 'application/postscript', 'image/*'],
  ['UTF-16 text', '\xFF\xFEa\0b\0', 'text/plain', 'audio/*'],
  ['SubRip', '1\r\n00:00:01,000 --> 00:00:02,000\r\nHi', 'application/x-subrip', 'video/*'],
  ['WebVTT', 'WEBVTT\n\n', 'text/vtt', 'video/*'],
  ['mail', 'Received: from a', 'message/rfc822', 'text/*'],
  [
    'a zip',
    zip({ 'a.txt': 'a' }),
    'application/zip application/x-zip-compressed',
    `${DOCX} ${APK} application/java-archive`,
  ],
  ['docx', docx, `${DOCX} application/zip`, 'application/vnd.oasis.opendocument.text'],
  ['a signed APK', zip({ 'META-INF/MANIFEST.MF': 'a', 'AndroidManifest.xml': 'a' }), APK, DOCX],
  ['doc', office('WordDocument'), 'application/msword', 'application/vnd.ms-excel'],
  ['xls', office('Workbook'), 'application/vnd.ms-excel', 'application/msword'],
  ['ppt', office('PowerPoint Document'), 'application/vnd.ms-powerpoint', 'application/msword'],
  ['gzip', gzipSync('a'), 'application/gzip application/x-gzip', 'application/zip'],
  ['xz', join('\xFD7zXZ\0', zeros(9)), 'application/x-xz', 'application/gzip'],
  ['RAR', 'Rar!\x1A\x07\0', 'application/vnd.rar', 'application/zip'],
  [
    'a tar of BMW.txt',
    join('BMW.txt', zeros(250), 'ustar\x0000', zeros(759)),
    'application/x-tar',
    'image/*',
  ],
  ['SQLite', 'SQLite format 3\0', 'application/vnd.sqlite3', 'image/*'],
])('%s passes under its names and no other', async (_, bytes, names, others) => {
  for (const type of names.split(' ')) expect([type, await passes(bytes, type)]).toEqual([type, true])
  for (const type of others.split(' ')) expect([type, await passes(bytes, type)]).toEqual([type, false])
})

test.each([
  'Good morning',
  `G${'o'.repeat(186)}\n`.repeat(5),
  'BMW,price',
  'BMW,\x89\xBF\x8Ai',
  'B\0M\0',
  'BMW,price\0and then more of it',
  '\xEF\xBB\xBFBMW,price\0',
  'GIFT,price',
  'MZ is a name',
  'FORM 1040',
  'ID3 tags',
  'The free lunch',
  'The free lunch\0',
  'MAC address',
  'solid state',
  'AC1015,3',
  'PLAN',
  '[section]',
  '[2024-01-01] started',
  '<svgs>',
  '%!x',
  '',
  join('G', zeros(187), 'G', zeros(600)),
  join('\xEF\xBB\xBF', PNG),
  id3(PNG, 'GIF89a').fill('GIF89a', 26),
])('case %# is of no type', async (bytes) => expect(await passes(bytes, '*/*')).toBe(false))

test('bombs and broken archives get an answer', async () => {
  const huge = zeros(4_000_000)
  expect(await typesOf(zip({ '[Content_Types].xml': huge }))).not.toContain(DOCX)
  const lying = zip({ mimetype: huge })
  lying.writeUInt32LE(10, 22)
  const many = zip(Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`f${at}`, ''])))
  for (const bytes of [lying, many, docx.subarray(0, 60)])
    expect(await typesOf(bytes)).toContain('application/zip')
  expect(await typesOf(gzipSync(huge))).toContain('application/gzip')
})

test('a damaged file never throws, and gets only listed types', async () => {
  const samples = fc.constantFrom(docx, mp4('soun'), ebml('webm'), office('Book'), id3('fLaC'), ftyp('mif1'))
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 })
  const property = fc.asyncProperty(samples, damage, async (sample, changes) => {
    const bytes = Uint8Array.from(sample)
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte
    expect((await typesOf(bytes)).filter((type) => !SIGNED_TYPES.includes(type))).toEqual([])
  })
  await fc.assert(property, runs(200))
})

test("the list of the library's types is true", () => {
  const supported = [...supportedMimeTypes].map((type) => type.split(';')[0].toLowerCase())
  expect(new Set(LIBRARY_TYPES)).toEqual(new Set(supported))
})

test('a type that can never match warns once, and the form starts', () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  const spec = [['f', [['FILE_SIGNATURE', 'image/*', 'Audio/WAV', /pdf$/, 'text/csv', /jpgg/]]]]
  defineForm(spec)
  defineForm(spec)
  expect(emitWarning.mock.calls).toEqual([
    [expect.stringContaining('text/csv'), 'FormvetWarning'],
    [expect.stringContaining('/jpgg/'), 'FormvetWarning'],
  ])
})
