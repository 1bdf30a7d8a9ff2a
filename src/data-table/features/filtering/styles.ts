import { css } from 'lit';

export const filteringStyles = css`
  [part='search-input'] {
    flex: 1 1 120px;
    max-width: 280px;
  }
  .filters {
    min-height: 36px;
    font-weight: 400;
    & .cell {
      display: flex;
      align-items: center;
      gap: 4px;
      padding: 2px 4px 6px;
    }
    & .cell > * {
      flex: 1;
      width: 0;
    }
  }
  .actions,
  .opener {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  .opener span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .virtual {
    position: relative;
    & > * {
      position: absolute;
      inset-inline: 0;
    }
  }
`;
