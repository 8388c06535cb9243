// Uses each part that is loaded on demand, and imports none of them.
import { defineForm, parseForm } from 'formvet'

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='
const SAVED =
  '{"version":1,"spec":[["name",["NOT_NULL"]]],"options":{"messages":[{"$":"pack","value":"ja"}]}}'

export async function useParts() {
  const photo = defineForm([['photo', [['FILE_SIGNATURE', 'image/png']]]])
  const passes = async (bytes: string) => {
    const file = new File([Uint8Array.from(bytes, (each) => each.charCodeAt(0))], 'a.png')
    return (await photo.checkAsync({ photo: file })).success
  }
  const saved = defineForm(SAVED)
  return {
    charsets: [
      parseForm('name=%8ER%93c', { charset: 'shift_jis' }).name,
      // Node's own decoder does not know this syllable.
      parseForm('name=%8Cc', { charset: 'euc-kr' }).name,
    ],
    files: [await passes(atob(PNG)), await passes('<script></script>')],
    saved: saved.check({}).getErrorMessages(),
    jsonSchema: saved['~standard'].jsonSchema.input({ target: 'draft-2020-12' }).required,
  }
}
