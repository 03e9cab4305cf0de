import { type Ref, onUpdated, ref } from 'vue'

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement

/** What is wrong with a control, and how to put it right. A `pattern` is explained by the control's `title`. */
export function complaintAbout(control: Control): string {
  const { validity, type, title } = control
  const [min, max, step] = ['min', 'max', 'step'].map((name) => control.getAttribute(name))
  if (validity.badInput) return type === 'number' ? 'Enter a number.' : `Enter a complete ${type}.`
  if (validity.valueMissing) {
    if (type === 'checkbox') return 'Tick this box to go on.'
    return type.startsWith('select') ? 'Choose one to go on.' : 'Fill this in to go on.'
  }
  if (validity.customError) return control.validationMessage
  if (validity.rangeUnderflow || validity.rangeOverflow) {
    if (min && max) return `Enter a value from ${min} to ${max}.`
    return min ? `Enter ${min} or more.` : `Enter ${max} or less.`
  }
  if (validity.stepMismatch) return (step ?? '1') === '1' ? 'Enter a whole number.' : `Enter it in steps of ${step}.`
  if (validity.tooLong) return `Use at most ${control.getAttribute('maxlength')} characters.`
  if (validity.tooShort) return `Use at least ${control.getAttribute('minlength')} characters.`
  return title ? `Enter ${title}.` : 'This is not written as the field needs; check it for typing mistakes.'
}

/** Replaces the browser's bubble with a sentence to show under the field, which stays until the field is put right. */
export function useValidation(): { complaint: Ref<string | null>; onInvalid(event: Event): void; recheck(): void } {
  const complaint = ref<string | null>(null)
  let control: Control | null = null

  function onInvalid(event: Event): void {
    event.preventDefault()
    control = event.target as Control
    complaint.value = complaintAbout(control)
    // The browser moves the focus only where it shows its bubble.
    if (control.form?.querySelector(':is(input, select, textarea):invalid') === control) control.focus()
  }

  function recheck(): void {
    if (!control || !complaint.value) return
    complaint.value = control.willValidate && !control.validity.valid ? complaintAbout(control) : null
  }

  onUpdated(recheck)
  return { complaint, onInvalid, recheck }
}
