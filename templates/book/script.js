<% include "navigation.js" %>
<% include "search.js" %>
<% include "blanks.js" %>
