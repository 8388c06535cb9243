import { defineForm } from 'formvet'
import 'formvet/file-types'
import { en, ja } from 'formvet/messages'
import { toHtmlAttributes } from 'formvet/schema'
import { formView } from 'formvet/view'
import { useParts } from './parts.js'

const signup = defineForm([['age', ['NOT_NULL', 'UINT']]], { messages: [en, ja] })
const form = document.querySelector('form')!
const output = document.querySelector('output')!

form.innerHTML = formView(signup).field('age').html()
form.addEventListener('input', () => {
  const results = signup.check(new FormData(form), { locale: 'ja' })
  output.value = results.success ? String(results.values.age + 1) : results.getErrorMessages().join()
})
Object.assign(window, { useParts, attributes: toHtmlAttributes(signup) })
