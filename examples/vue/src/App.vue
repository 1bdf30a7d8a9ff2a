<script setup lang="ts">
import 'ace-elements';
import { computed, onMounted, ref, shallowRef } from 'vue';
import people from './staff.json';

type Person = (typeof people)[number];

const staff = shallowRef(people);
const tab = ref('staff');
const showSalary = ref(false);
const count = ref(people.length);
const picked = ref('');
const receipt = ref('');
const fields = computed(() => (showSalary.value ? ['name', 'team', 'salary'] : ['name', 'team']));
const mounted = ref(false);
onMounted(() => (mounted.value = true));

const pickCell = ({ name }: Person) =>
  Object.assign(document.createElement('button'), {
    textContent: `Pick ${name}`,
    onclick: () => (picked.value = name),
  });
const describe = ({ team }: Person) => `Works in ${team}`;
</script>

<template>
  <p>
    Tab: <output id="tab">{{ tab }}</output>. Rows: <output id="count">{{ count }}</output>. Picked:
    <output id="picked">{{ picked }}</output> <button @click="tab = 'claim'">New claim</button>
  </p>
  <ace-tab-set :selected="tab" @ace-tab-change="tab = $event.detail.pane.name">
    <ace-tab-pane name="staff" label="Staff">
      <label><input v-model="showSalary" type="checkbox" /> Show salary</label>
      <ace-data-table
        id="staff"
        label="Staff"
        :data="staff"
        :defer-hydration="mounted ? undefined : ''"
        @ace-filter="count = $event.detail.rowCount"
      >
        <ace-column v-for="field in fields" :key="field" :field="field" sortable filterable />
        <ace-column name="pick" header-text="Action" :renderer="pickCell" />
      </ace-data-table>
      <ace-tooltip for="staff" column="name" :renderer="describe" />
    </ace-tab-pane>
    <ace-tab-pane name="claim" label="Claim">
      <form action="/upload" method="post">
        <label>Purpose <input name="purpose" required /></label>
        <ace-file-entry
          name="receipt"
          label="Receipt"
          required
          ajax-submit
          @ace-upload-complete="receipt = String($event.detail.results.data ?? '')"
        />
        <button>Send</button> <output id="receipt">{{ receipt }}</output>
      </form>
    </ace-tab-pane>
  </ace-tab-set>
</template>
