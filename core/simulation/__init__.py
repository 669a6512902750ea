"""The paper's simulation study, on any grid, data model, method and guard."""
