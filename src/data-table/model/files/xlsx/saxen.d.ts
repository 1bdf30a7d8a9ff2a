// The package has no types. This is what is used of it.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', listener: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (nameOrText: string) => void): void;
    on(event: 'error', listener: (error: Error) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
