# exact
