export class Note {
  constructor(text) {
    this.text = text;
  }
}
