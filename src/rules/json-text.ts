/* eslint-disable no-control-regex */

// RFC 8259. \0 stands for a string that has been read and \x01 for any other value: JSON has neither as it is.
const TOKEN =
  /[ \t\n\r]+|("(?:[^"\\\0-\x1F]|\\["\\/bfnrt]|\\u[\dA-Fa-f]{4})*")|(true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)/g
const INNERMOST = /\[(?:[\0\x01](?:,[\0\x01])*)?\]|\{(?:\0:[\0\x01](?:,\0:[\0\x01])*)?\}/g

/** Each pass folds one level of nesting, so this is for short text only. */
function isShortJson(text: string): boolean {
  if (/[\0\x01]/.test(text)) return false
  let rest = text.replace(TOKEN, (_all, string?: string, scalar?: string) =>
    string ? '\0' : scalar ? '\x01' : '',
  )
  for (let length = Infinity; rest.length > 1 && rest.length < length;) {
    length = rest.length
    rest = rest.replace(INNERMOST, '\x01')
  }
  return rest === '\0' || rest === '\x01'
}

/** A body can hold so many texts below this length that an exception for each would take seconds. */
const SHORT = 32

export function isJson(text: string): boolean {
  if (text.length < SHORT) return isShortJson(text)
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
