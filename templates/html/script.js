"use strict";
<% include "reveal.js" %>
<% include "stepper.js" %>
