/** A place in the manual: a page under docs/ by its name without ".md", and the anchor of a heading in it. */
export interface Topic {
  page: string
  anchor?: string
}

export interface ManualElement {
  tag: string
  children: ManualNode[]
  /** Of a heading. */
  anchor?: string
  /** Of a link within the manual. */
  topic?: Topic
  attributes?: Record<string, string | number>
}

/** A string is always shown as text, so the page needs no HTML from outside its own code. */
export type ManualNode = string | ManualElement

export interface ManualPage {
  name: string
  title: string
  content: ManualNode[]
}
