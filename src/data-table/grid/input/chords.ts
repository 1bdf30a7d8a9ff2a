const LETTER_CODES = { first: 65, last: 90 };

/**
 * A key by what it means: `Space`, or `Forward` and `Backward` for the arrows that point to the end and the start of a
 * row. With Ctrl, a letter is the Latin one that the key has on every keyboard.
 */
export function keyNameOf(event: KeyboardEvent, rtl: boolean): string {
  const { key, keyCode } = event;
  if (key === ' ') return 'Space';
  if (key === 'ArrowRight') return rtl ? 'Backward' : 'Forward';
  if (key === 'ArrowLeft') return rtl ? 'Forward' : 'Backward';
  const isLetter = keyCode >= LETTER_CODES.first && keyCode <= LETTER_CODES.last;
  return isLetter && hasMod(event) ? String.fromCharCode(keyCode) : key;
}

/** Whether Ctrl or, on a Mac, Command is down. */
export function hasMod({ ctrlKey, metaKey }: KeyboardEvent | MouseEvent): boolean {
  return ctrlKey || metaKey;
}

/** A key with its modifiers, such as `Mod+A`, `Alt+Forward` or `Mod+Shift+Z`. */
export function chordOf(event: KeyboardEvent, rtl: boolean): string {
  const modifiers = [hasMod(event) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...modifiers.filter(Boolean), keyNameOf(event, rtl)].join('+');
}

/** Whether a key types a character. AltGr, which some systems report as Ctrl and Alt, types too. */
export function isTyping(event: KeyboardEvent): boolean {
  return [...event.key].length === 1 && (!hasMod(event) || event.getModifierState('AltGraph'));
}
