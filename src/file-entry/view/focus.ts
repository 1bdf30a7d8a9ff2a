/** Runs a render. If that takes away the button with the focus, the focus goes to the next row's or to Add files. */
export function keepingFocus(root: ShadowRoot, render: () => void): void {
  const rows = () => [...root.querySelectorAll('li')];
  const focused = root.activeElement;
  const row = focused?.closest('li');
  const position = row ? rows().indexOf(row) : -1;
  render();
  if (!focused || (focused.isConnected && !focused.closest('[hidden]'))) return;
  const inNextRow = rows()[position]?.querySelector<HTMLElement>('[part=remove-button]');
  (inNextRow ?? root.querySelector('button')!).focus();
}
