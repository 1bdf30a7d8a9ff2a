import { Component, computed, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'ace-elements';
import staff from './staff.json';

type Person = (typeof staff)[number];

@Component({ selector: 'app-root', templateUrl: './app.component.html', schemas: [CUSTOM_ELEMENTS_SCHEMA] })
export class App {
  staff = staff;
  tab = signal('staff');
  showSalary = signal(false);
  count = signal(staff.length);
  picked = signal('');
  receipt = signal<unknown>('');
  fields = computed(() => (this.showSalary() ? ['name', 'team', 'salary'] : ['name', 'team']));

  pickCell = ({ name }: Person) =>
    Object.assign(document.createElement('button'), {
      textContent: `Pick ${name}`,
      onclick: () => this.picked.set(name),
    });
  describe = ({ team }: Person) => `Works in ${team}`;
}
