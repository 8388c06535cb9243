import { warn } from '../errors/warn.js'
import { isObject } from '../language/kinds.js'
import { fieldsOf, isTick, stepsOf, unionOf } from '../spec/field.js'
import { formatKey } from '../spec/keys.js'
import type { Field, Plan } from '../spec/plan.js'

/** Short words count only as a whole, so that `passport` and `secretary` are no secrets. */
const SECRET_WORD =
  / (?:pwd|pw|cvc|cvv|csc|otp|totp|secrets?)\d? | pass\d? (?:$|confirm|again|repeat)|pass ?(?:word|wd|phrase|code)/

const wordsOf = (key: string): string =>
  key
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/[^A-Za-z\d]+/g, ' ')
    .trim()
    .toLowerCase()

/** Does this key, or this input's name, say that it holds a secret? */
export const namesSecret = (key: string): boolean => SECRET_WORD.test(` ${wordsOf(key)} `)

/** The autofill tokens of secrets (HTML, "autofill field name"). */
const SECRET_TOKEN = /(?:current|new)-password|one-time-code|cc-csc/i

/** Do the attributes in `data.html` tell the browser that it is a secret? */
function isMarkedUp({ options: { data } }: Field): boolean {
  if (!isObject(data) || !isObject(data.html)) return false
  return /^password$/i.test(String(data.html.type)) || SECRET_TOKEN.test(String(data.html.autocomplete))
}

const isDeclared = (field: Field): boolean =>
  field.implied.password === true ||
  field.options.widget === 'password' ||
  isMarkedUp(field) ||
  field.rules.some(({ facets }) => facets.html?.type === 'password')

const namesOf = ({ key, source }: Field): string[] => [key, formatKey(source.path)]

/** A name can mislead, as `password_hint` does, and the programmer may not know that its stored value is left out. */
export function warnIfGuessed(field: Field, key: string): void {
  // In a map it may be the entry's key that names a secret, and not the field's.
  const name = [...namesOf(field), key].find(namesSecret)
  if (name === undefined || isDeclared(field)) return
  warn(
    `The view takes "${name}" for a secret by its name and leaves its value out, so saving the page may wipe it. ` +
      'If it is one, keep what is stored when it comes back empty, and mark its field SECRET. If not, rename it.',
  )
}

const offers = ({ rules }: Field, ...names: string[]): boolean =>
  stepsOf(rules, 'value').some(({ origin }) => names.includes(origin?.name ?? ''))

const AGAIN = /^(?:confirm(?:ation)?|again|repeat|re ?(?:type|enter)|verify|verification)\d?$/

/**
 * Is it the `confirm` that follows a secret? A `check` or the handler may compare the two, so no rule need say so.
 * One that a rule compares with anything is judged by that rule.
 */
const repeats = (field: Field, secret: Field): boolean =>
  field.parent === secret.parent &&
  field.order === secret.order + 1 &&
  field.kind === 'text' &&
  AGAIN.test(wordsOf(String(field.path.at(-1)))) &&
  field.implied.sameText !== true &&
  !isTick(field) &&
  !offers(field, 'CHOICE', 'BOOL', 'FLAG') &&
  !stepsOf(field.rules, 'test').some(({ origin }) => origin?.name === 'EQUAL')

/** The fields whose text a view must never hold: passwords and their like, and whatever repeats one. */
export function secretsIn({ root }: Plan, areSecret: boolean): Set<Field> {
  const fields = fieldsOf(root)
  const isSecret = (field: Field): boolean => {
    if (isDeclared(field)) return true
    const names = namesOf(field)
    // What is picked for `resetPassword` or `passwordExpiry` is no secret, and losing it would change the form.
    if (isTick(field) || unionOf(field) || offers(field, 'BOOL', 'FLAG')) return false
    if (offers(field, 'CHOICE'))
      return names.some((name) => namesSecret(wordsOf(name).split(' ').at(-1) ?? ''))
    return areSecret || field.isPassword || names.some(namesSecret)
  }
  const named = fields.filter(isSecret)
  const secrets = new Set([
    ...named,
    ...fields.filter((field) => named.some((secret) => repeats(field, secret))),
  ])
  for (const secret of secrets)
    for (const child of secret.children.values())
      if (!offers(child, 'CHOICE', 'BOOL', 'FLAG') && !isTick(child)) secrets.add(child)
  const circles = fields
    .filter((field) => field.implied.sameText === true || field.kind === 'group')
    .map((field) => ({ field, all: [field, ...field.members, ...field.siblings.values()] }))
  for (const secret of secrets) {
    for (const { field, all } of circles)
      if (field.implied.sameText ? all.includes(secret) : field === secret)
        for (const each of all) secrets.add(each)
  }
  return secrets
}
