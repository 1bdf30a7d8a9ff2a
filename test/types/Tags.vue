<script setup lang="ts">
import 'ace-elements/vue';

const people = [{ name: 'Ann' }];
const hear = (value: unknown) => value;
const name = (person: { name: string }) => person.name;
</script>

<template>
  <ace-tab-set selected-index="0" cancel-on-invalid @ace-tab-change="hear($event.detail.pane.name)">
    <ace-data-table id="a" class="b" :data="people" :page-size="10" :rowKey="name" @ace-sort="hear($event.detail.sort)">
      <ace-column header-text="Name" format='{"style": "percent"}' :renderer="name" />
    </ace-data-table>
  </ace-tab-set>

  <ace-data-table :data="5" /><!-- wrong -->
  <ace-data-table page-size="ten" /><!-- wrong -->
  <ace-data-table @ace-filter="hear($event.detail.sort)" /><!-- wrong -->
  <ace-column filter-type="slider" /><!-- wrong -->
  <ace-row position="after" /><!-- wrong -->
  <ace-tooltip placement="above" /><!-- wrong -->
  <ace-file-entry :files="[]" /><!-- wrong -->
  <ace-tab-set orientation="up" /><!-- wrong -->
  <ace-tab-pane cache="always" /><!-- wrong -->
</template>
