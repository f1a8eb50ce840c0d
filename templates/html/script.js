"use strict";
<% include "reveal.js" %>
<% include "stepper.js" %>
<% include "scrollers.js" %>
