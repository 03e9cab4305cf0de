import { resolve } from 'node:path'
import type { Plugin } from 'vite'
import { elementsIn, readManual } from './manual-pages.mts'

const MODULE = 'virtual:manual'

/** Bundles the pages of a folder of Markdown, and the images that they show, for the app's Help. */
export function manualPlugin(folder: string): Plugin {
  return {
    name: 'manual',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load(id) {
      if (id !== `\0${MODULE}`) return null
      const pages = readManual(folder)
      const elements = pages.flatMap(({ content }) => elementsIn(content))
      const sources = [...new Set(elements.flatMap(({ attributes }) => attributes?.src ?? []).map(String))]
      return [
        ...sources.map((source, at) => `import image${at} from ${JSON.stringify(resolve(folder, source))}`),
        `export const images = new Map([${sources.map((source, at) => `[${JSON.stringify(source)}, image${at}]`)}])`,
        `export const pages = ${JSON.stringify(pages)}`,
      ].join('\n')
    },
  }
}
