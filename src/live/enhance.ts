/// <reference lib="dom" />

/**
 * Checks the fields of each form marked `data-formvet-live` while the visitor fills it in.
 *
 * The adapters serve this function's own source. So it refers to nothing outside itself, and its parts are methods:
 * a bundler that keeps names would wrap any other function in a helper that the page does not have.
 */
export function enhance(): void {
  const [KEYS, ERRORS, PAUSE_MS] = ['data-formvet-keys', 'data-formvet-errors', 300]

  interface Live {
    /** For each key, the number of the last question or edit. An answer to an earlier one is stale. */
    turns: Map<string, number>
    messages: Map<string, string[]>
    isOff?: boolean
  }
  const forms = new WeakMap<Element, Live>()
  let turn = 0
  let timer: ReturnType<typeof setTimeout> | undefined
  let isComposing = false
  let press: Promise<void> | undefined
  let release: (() => void) | undefined

  const page = {
    keysOf(element: EventTarget | null, name = KEYS): string[] {
      const written = element instanceof Element ? element.getAttribute(name) : null
      return JSON.parse(written ?? '[]') as string[]
    },

    // An input named "action" or "closest" would hide the form's own member of that name.
    all: (form: Element, selector: string) => [...Element.prototype.querySelectorAll.call(form, selector)],
    read: (form: Element, name: string) => Element.prototype.getAttribute.call(form, name),

    find(target: EventTarget | null): [HTMLFormElement, Live] | undefined {
      const { form, type } = target as HTMLInputElement
      if (!form || type === 'file' || page.read(form, 'data-formvet-live') === null) return undefined
      const live = forms.get(form) ?? {
        turns: new Map<string, number>(),
        messages: new Map<string, string[]>(),
      }
      forms.set(form, live)
      return page.keysOf(target).length > 0 ? [form, live] : undefined
    },

    /** The field's keys, and those that show an error which may depend on it. */
    keysFor(form: HTMLFormElement, target: EventTarget | null): string[] {
      const own = page.keysOf(target)
      // A page comes back without its files and passwords, and their errors still hold.
      const failing = (page.all(form, `[${KEYS}][aria-invalid=true]`) as HTMLInputElement[])
        .filter(({ type, value }) => type !== 'file' && (type !== 'password' || value !== ''))
        .flatMap((each) => page.keysOf(each))
      const around = page
        .all(form, `[${ERRORS}]:not(:empty)`)
        .flatMap((each) => page.keysOf(each, ERRORS))
        .filter((key) => own[0]?.startsWith(`${key}.`))
      return [...new Set([...own, ...failing, ...around])]
    },

    async ask(target: EventTarget | null): Promise<void> {
      // A message would move what is being clicked.
      await press
      const [form, live] = page.find(target) ?? []
      if (!form || !live || live.isOff || isComposing) return
      const keys = page.keysFor(form, target)
      const mine = ++turn
      for (const key of keys) live.turns.set(key, mine)
      try {
        const answer = await page.send(form, keys)
        const { status, headers } = answer
        // This may be the handler's answer, and it must not run again.
        if (!headers.has('Precognition')) live.isOff ||= status < 500 && status !== 429
        else if (status === 204 || status === 422) {
          const { errors } = (status === 204 ? { errors: {} } : await answer.json()) as {
            errors: Record<string, string[]>
          }
          await press
          const found = new Map(Object.entries(errors))
          // An error around a field may have kept it from being checked.
          const isWhole = [...found.keys()].every((each) =>
            keys.some((key) => `${each}.`.startsWith(`${key}.`)),
          )
          const known = keys.filter((key) => live.turns.get(key) === mine && (isWhole || found.has(key)))
          for (const key of known) live.messages.set(key, found.get(key) ?? [])
          for (const key of known) page.show(form, live, key)
        }
      } catch {
        // The server still checks the form when it is sent.
      }
    },

    send(form: HTMLFormElement, keys: string[]): Promise<Response> {
      const method = (page.read(form, 'method') ?? 'GET').toUpperCase()
      const url = new URL(page.read(form, 'action') || location.href, document.baseURI)
      const body =
        page.read(form, 'enctype') === 'multipart/form-data' && method === 'POST'
          ? new FormData()
          : new URLSearchParams()
      const files = new Set<string>()
      for (const [name, value] of new FormData(form))
        if (typeof value === 'string') body.append(name, value.replace(/\r?\n/g, '\r\n'))
        else if (value.name) files.add(encodeURIComponent(name))
      if (body instanceof URLSearchParams && method !== 'POST') url.search = body.toString()
      const lang = Element.prototype.closest.call(form, '[lang]')?.getAttribute('lang')
      const headers = {
        Precognition: 'true',
        'Precognition-Validate-Only': keys.map((key) => encodeURIComponent(key)).join(),
        Accept: 'application/json',
        ...(files.size > 0 && { 'Formvet-Unsent-Files': [...files].join() }),
        ...(lang && { 'Accept-Language': lang }),
      }
      return fetch(url, { headers, redirect: 'manual', ...(method === 'POST' && { method, body }) })
    },

    show(form: HTMLFormElement, live: Live, key: string): void {
      if (!live.messages.get(key)?.length) page.strike(form, key)
      const note = page.all(form, `[${ERRORS}]`).find((each) => page.keysOf(each, ERRORS).includes(key))
      const shown = [
        ...new Set(
          (note ? page.keysOf(note, ERRORS) : [key]).flatMap((each) => live.messages.get(each) ?? []),
        ),
      ]
      // A screen reader would announce the same text again.
      if (note && note.textContent !== shown.join(' '))
        note.replaceChildren(
          ...shown.flatMap((text, at) => [
            at > 0 ? ' ' : '',
            Object.assign(document.createElement('span'), { textContent: text }),
          ]),
        )
      for (const control of page.all(form, `[${KEYS}]`).filter((each) => page.keysOf(each).includes(key))) {
        const others = (control.getAttribute('aria-describedby') ?? '')
          .split(' ')
          .filter((id) => id !== note?.id)
        page.set(control, 'aria-describedby', [...others, shown.length > 0 ? note?.id : ''].join(' ').trim())
        page.set(control, 'aria-invalid', shown.length > 0 ? 'true' : '')
      }
    },

    /** Takes a mended error out of the summary. */
    strike(form: HTMLFormElement, key: string): void {
      const lines = page.all(form, '[data-formvet-summary]')
      const line = lines.find((each) => each.getAttribute('data-formvet-summary') === key)
      ;(lines.length === 1 ? line?.closest('.formvet-summary') : line)?.remove()
    },

    set(element: Element, name: string, value: string): void {
      if (value === '') element.removeAttribute(name)
      else element.setAttribute(name, value)
    },

    edit({ target }: Event): void {
      const live = page.find(target)?.[1]
      if (!live) return
      turn++
      for (const key of page.keysOf(target)) live.turns.set(key, turn)
      clearTimeout(timer)
      if ((target as Element).matches('[aria-invalid=true]'))
        timer = setTimeout(() => void page.ask(target), PAUSE_MS)
    },
  }

  document.addEventListener('input', (event) => page.edit(event))
  document.addEventListener('submit', ({ target }) => forms.get(target as Element)?.turns.clear())
  document.addEventListener('pointerdown', () => {
    release?.()
    press = new Promise((resolve) => (release = resolve))
  })
  // The menu of a select swallows the end of a press.
  for (const type of ['pointerup', 'pointercancel', 'keydown', 'input'])
    document.addEventListener(type, () => release?.(), true)
  document.addEventListener('compositionstart', () => (isComposing = true))
  document.addEventListener('compositionend', (event) => {
    isComposing = false
    page.edit(event)
  })
  document.addEventListener('focusout', ({ target, relatedTarget }) => {
    // The boxes of one date, and the buttons of one choice, are one field.
    if (String(page.keysOf(target)) === String(page.keysOf(relatedTarget))) return
    clearTimeout(timer)
    // A browser ends a composition when its field is left, but may say so only afterwards.
    setTimeout(() => void page.ask(target))
  })
}
