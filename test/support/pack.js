import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Builds and packs once, for the tests that use formvet as a user would. */
export default function setup({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'formvet-'))
  execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch])
  provide('scratch', scratch)
  provide('tarball', join(scratch, readdirSync(scratch)[0]))
  return () => rmSync(scratch, { recursive: true, force: true })
}
