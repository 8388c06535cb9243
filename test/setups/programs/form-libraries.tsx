import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { useForm as useTanStackForm } from '@tanstack/react-form'
import { defineForm } from 'formvet'
import type { Infer } from 'formvet'
import { useState } from 'react'
import { createRoot } from 'react-dom/client'
import { useForm } from 'react-hook-form'

const order = defineForm([
  ['name', ['NOT_NULL']],
  ['items.*.qty', ['NOT_NULL', 'UINT'], { label: 'Quantity' }],
])

interface Fields {
  name: string
  items: { qty: string }[]
}
const defaultValues: Fields = { name: 'Ann', items: [{ qty: '' }] }

function TanStack() {
  const [sent, setSent] = useState('')
  const form = useTanStackForm({
    defaultValues,
    validators: { onChange: order },
    onSubmit: ({ value }) => setSent(JSON.stringify(order.check(value).values)),
  })
  return (
    <form id="tanstack" onSubmit={(event) => (event.preventDefault(), void form.handleSubmit())}>
      <form.Field name="items[0].qty">
        {(field) => (
          <>
            <input value={field.state.value} onChange={(event) => field.handleChange(event.target.value)} />
            <p>{field.state.meta.errors[0]?.message}</p>
          </>
        )}
      </form.Field>
      <output>{sent}</output>
    </form>
  )
}

function HookForm() {
  const [sent, setSent] = useState('')
  const { register, handleSubmit, formState } = useForm<Fields, unknown, Infer<typeof order>>({
    defaultValues,
    resolver: standardSchemaResolver(order),
  })
  return (
    <form id="hook-form" onSubmit={handleSubmit((values) => setSent(JSON.stringify(values)))}>
      <input {...register('items.0.qty')} />
      <p>{formState.errors.items?.[0]?.qty?.message}</p>
      <output>{sent}</output>
    </form>
  )
}

/** With no type arguments, the values are typed all the same. */
export function useInferred() {
  const { register, handleSubmit } = useForm({ defaultValues, resolver: standardSchemaResolver(order) })
  register('name')
  // @ts-expect-error A quantity is a number.
  return handleSubmit((values) => values.items?.[0]?.qty.trim())
}

createRoot(document.querySelector('main')!).render(
  <>
    <TanStack />
    <HookForm />
  </>,
)
