import { setTimeout } from 'node:timers/promises'
import { rule } from 'formvet'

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
