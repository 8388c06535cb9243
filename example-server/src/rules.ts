import { setTimeout } from 'node:timers/promises'
import { alias, rule } from 'formvet'

const LOGINS = new Set(['admin', 'root', 'taro'])

/** Stands in for a database. */
async function isTaken(login: string): Promise<boolean> {
  await setTimeout(5)
  return LOGINS.has(login.toLowerCase())
}

rule('FREE_LOGIN', {
  test: async (login) => !(await isTaken(login)),
  message: { en: '[_1] is already taken', ja: 'この[_1]はすでに使われています' },
})

rule('IS_GREATER_THAN', {
  args: { min: 'number' },
  parent: (min: number) => [['MORE_THAN', min]],
  message: {
    en: (label, min: number) => `${label} must be ${min + 1} or more`,
    ja: (label, min: number) => `${label}は${min + 1}以上で入力してください`,
  },
})
alias('IS_GREATER_THAN', 'IS_BIGGER_THAN')
