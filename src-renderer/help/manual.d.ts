declare module 'virtual:manual' {
  import type { ManualPage } from '@shared/manual'

  export const pages: readonly ManualPage[]
  /** The address of each image in the build, by the path that the pages give it. */
  export const images: ReadonlyMap<string, string>
}
