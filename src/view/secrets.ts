import { fieldsOf, isTick } from '../spec/field.js'
import type { Field, Plan } from '../spec/plan.js'

/** Short words count only as a whole, so that `passport` and `secretary` are no secrets. */
const SECRET_WORD = / (?:pwd|pw|cvc|cvv|csc|otp|totp|secret)\d? | pass $|pass ?(?:word|wd|phrase|code)/

/** Does this key, or this input's name, say that it holds a secret? */
export function namesSecret(key: string): boolean {
  const words = key.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').replace(/[^A-Za-z\d]+/g, ' ')
  return SECRET_WORD.test(` ${words.trim().toLowerCase()} `)
}

/** The fields whose text a view must never hold: passwords and their like, and whatever repeats one. */
export function secretsIn({ root }: Plan): Set<Field> {
  const fields = fieldsOf(root)
  const isSecret = ({ key, isPassword, options, rules }: Field): boolean =>
    isPassword ||
    options.widget === 'password' ||
    namesSecret(key) ||
    namesSecret(options.from ?? '') ||
    rules.some(({ facets }) => facets.html?.type === 'password')
  // Whether a box such as `resetPassword` is ticked is no secret, and losing it would change the form.
  const secrets = new Set(fields.filter((field) => isSecret(field) && !isTick(field)))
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
