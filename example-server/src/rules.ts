import { setTimeout } from 'node:timers/promises'
import { rule } from 'formvet'
import { Store } from './store.js'

const RESERVED = ['admin', 'root', 'taro']
const logins = new Store<true>()

const isFree = (login: string): boolean =>
  !RESERVED.includes(login.toLowerCase()) && !logins.has(login.toLowerCase())

/** Two visitors may pass the rule at once, so taking a login can still fail. */
export function takeLogin(login: string): boolean {
  if (!isFree(login)) return false
  logins.set(login.toLowerCase(), true)
  return true
}

rule('FREE_LOGIN', {
  // The pause stands in for a query.
  test: async (login) => setTimeout(5, isFree(login)),
  message: { en: '[_1] is already taken', ja: 'この[_1]はすでに使われています' },
})
