import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, onTestFinished } from 'vitest'

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome']
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  )
  const found = process.env.CHROMIUM_PATH ?? onPath.find(existsSync)
  if (!found) throw new Error('Put Chromium on PATH, or set CHROMIUM_PATH.')
  return found
}

export const launchChromium = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ],
  })

/** Starts one Chromium for the calling test file. Gives a function that opens a page for the length of a test. */
export function useChromium() {
  let browser
  beforeAll(async () => void (browser = await launchChromium()))
  afterAll(() => browser?.close())
  return async (options) => {
    const context = await browser.newContext({ viewport: { width: 900, height: 700 }, ...options })
    onTestFinished(() => context.close())
    return context.newPage()
  }
}
