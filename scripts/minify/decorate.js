/** Applies a decorator to each named field or accessor of a class. In the script, it stands for tsc's `__decorate`. */
export function decorate({ prototype }, decorators) {
  for (const name in decorators) {
    const accessor = Object.getOwnPropertyDescriptor(prototype, name);
    decorators[name](prototype, name, accessor);
    if (accessor) Object.defineProperty(prototype, name, accessor);
  }
}
