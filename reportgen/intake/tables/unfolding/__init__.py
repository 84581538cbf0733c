"""Any layout to one plain list, with a record for each way to transmit."""
