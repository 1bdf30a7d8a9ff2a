<script>
  import 'ace-elements';
  import people from './staff.json';

  let staff = $state.raw(people);
  let tab = $state('staff');
  let showSalary = $state(false);
  let count = $state(people.length);
  let picked = $state('');
  let receipt = $state('');
  const fields = $derived(showSalary ? ['name', 'team', 'salary'] : ['name', 'team']);

  const pickCell = ({ name }) =>
    Object.assign(document.createElement('button'), { textContent: `Pick ${name}`, onclick: () => (picked = name) });
</script>

<p>
  Tab: <output id="tab">{tab}</output>. Rows: <output id="count">{count}</output>. Picked:
  <output id="picked">{picked}</output> <button onclick={() => (tab = 'claim')}>New claim</button>
</p>
<ace-tab-set selected={tab} onace-tab-change={({ detail }) => (tab = detail.pane.name)}>
  <ace-tab-pane name="staff" label="Staff">
    <label><input type="checkbox" bind:checked={showSalary} /> Show salary</label>
    <ace-data-table id="staff" label="Staff" data={staff} onace-filter={({ detail }) => (count = detail.rowCount)}>
      {#each fields as field (field)}
        <ace-column {field} sortable filterable></ace-column>
      {/each}
      <ace-column name="pick" header-text="Action" renderer={pickCell}></ace-column>
    </ace-data-table>
    <ace-tooltip for="staff" column="name" renderer={({ team }) => `Works in ${team}`}></ace-tooltip>
  </ace-tab-pane>
  <ace-tab-pane name="claim" label="Claim">
    <form action="/upload" method="post">
      <label>Purpose <input name="purpose" required /></label>
      <ace-file-entry
        name="receipt"
        label="Receipt"
        required
        ajax-submit
        onace-upload-complete={({ detail }) => (receipt = detail.results.data ?? '')}
      ></ace-file-entry>
      <button>Send</button> <output id="receipt">{receipt}</output>
    </form>
  </ace-tab-pane>
</ace-tab-set>
