import { build as esbuild } from 'esbuild'
import { build as rolldown } from 'rolldown'
import { expect } from 'vitest'

/** Each bundles one file of a project into one minified text. */
export const BUNDLERS = {
  async esbuild(folder, file, options) {
    const { outputFiles, warnings } = await esbuild({
      absWorkingDir: folder,
      entryPoints: [file],
      bundle: true,
      minify: true,
      charset: 'utf8',
      write: false,
      format: 'esm',
      ...options,
    })
    expect(warnings.filter(({ location }) => location?.file.includes('formvet/'))).toEqual([])
    return outputFiles[0].text
  },
  async rolldown(folder, file, { platform = 'browser', format = 'esm' } = {}) {
    const { output } = await rolldown({
      cwd: folder,
      input: file,
      platform,
      write: false,
      output: { format, minify: true, codeSplitting: false },
    })
    return output[0].code
  },
}
