// Node's own TextDecoder alters characters of EUC-KR, Big5, GBK and KOI8-U without a word. This one follows the
// Encoding Standard, and reads its large tables at the first use. In a bundle for browsers it is the platform's.
export { TextDecoder } from '@exodus/bytes/encoding-browser.js'
