; Puts Adit under "Open with" for each kind of table, and leaves the default program as it is.

!macro aditOffer EXTENSION
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "Adit.Table" ""
!macroend

!macro aditWithdraw EXTENSION
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "Adit.Table"
!macroend

!macro aditForEachExtension ACTION
  !insertmacro ${ACTION} csv
  !insertmacro ${ACTION} tsv
  !insertmacro ${ACTION} parquet
  !insertmacro ${ACTION} arrow
  !insertmacro ${ACTION} arff
  !insertmacro ${ACTION} xlsx
  ; SHCNE_ASSOCCHANGED: Explorer reads the associations again.
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Adit.Table" "" "Table"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Adit.Table\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Adit.Table\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro aditForEachExtension aditOffer
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Adit.Table"
  !insertmacro aditForEachExtension aditWithdraw
!macroend
