// Node's own TextDecoder alters characters of EUC-KR, Big5, GBK and KOI8-U without a word. This one follows the
// Encoding Standard, as a browser's does.
import { TextDecoder } from '@exodus/bytes/encoding.js'
import { signIn } from './parts.js'

signIn('charsets', { TextDecoder })
