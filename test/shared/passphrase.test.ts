import { weakPassphraseWarning } from '@shared/passphrase'
import { expect, it } from 'vitest'

it.each(['password', 'P@ssw0rd2026', 'qwertyuiopasdf', 'photosynthesis', 'Thoughtprint123', 'ab'.repeat(500)])(
  'calls passphrase %# weak',
  async (passphrase) => expect(await weakPassphraseWarning(passphrase)).toContain('weak'),
)

it("knows the account's name, and passes several unrelated words", async () => {
  expect(await weakPassphraseWarning('xiomara-okwuosa')).toBeNull()
  expect(await weakPassphraseWarning('xiomara-okwuosa', 'Xiomara-Okwuosa')).toContain('weak')
  expect(await weakPassphraseWarning('lantern pickle orbit meadow')).toBeNull()
})
